"""A stand-in for RPi.GPIO, whose pins lead to the module of `oled-rtl exec`.

It has the real one's calls, constants and errors. No button is ever pressed, so edge callbacks are never called.
"""
import fcntl as _fcntl
import operator as _operator
import os as _os
import signal as _signal
import time as _time

VERSION = '0.7.1'
LOW, HIGH = 0, 1
OUT, IN = 0, 1
UNKNOWN, BOARD, BCM = -1, 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33
SERIAL, SPI, I2C, HARD_PWM = 40, 41, 42, 43
RPI_REVISION = 3
RPI_INFO = {
    'P1_REVISION': 3, 'REVISION': 'c03111', 'TYPE': 'Pi 4 Model B',
    'MANUFACTURER': 'Sony UK', 'PROCESSOR': 'BCM2711', 'RAM': '4G',
}

# The line on each pin of the header.
_HEADER = {
    3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10, 21: 9,
    22: 25, 23: 11, 24: 8, 26: 7, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21,
}
# The requests of devices/gpiochip.ts.
_INPUT, _OUTPUT, _SET_LEVEL, _GET_LEVEL, _IS_OUTPUT = range(1, 6)

_device = _os.open('/dev/oled-rtl-gpio', _os.O_RDWR)
_mode = None
_directions = {}
_detecting = set()
_modulated = set()


def _request(request, line, value=0):
    return _fcntl.ioctl(_device, request, line | value << 8)


def _check(holds, kind, message):
    if not holds:
        raise kind(message)


def _line(channel):
    _check(_mode, RuntimeError,
           'Please set pin numbering mode using GPIO.setmode(GPIO.BOARD) or GPIO.setmode(GPIO.BCM)')
    _check(hasattr(channel, '__index__'), ValueError, 'Channel must be an integer or list/tuple of integers')
    line = _HEADER.get(channel) if _mode == BOARD else _operator.index(channel)
    _check(line in range(54), ValueError, 'The channel sent is invalid on a Raspberry Pi')
    return line


def _line_set_up_as(direction, channel):
    line = _line(channel)
    name = 'an input' if direction == IN else 'an OUTPUT'
    _check(_directions.get(line) == direction, RuntimeError, 'The GPIO channel has not been set up as ' + name)
    return line


def _several(given):
    return list(given) if isinstance(given, (list, tuple)) else [given]


def setmode(mode):
    global _mode
    _check(_mode in (None, mode), ValueError, 'A different mode has already been set!')
    _check(mode in (BOARD, BCM), ValueError, 'An invalid mode was passed to setmode()')
    _mode = mode


def getmode():
    return _mode


def setwarnings(state):
    pass


def setup(channel, direction, pull_up_down=PUD_OFF, initial=-1):
    _check(direction in (IN, OUT), ValueError, 'An invalid direction was passed to setup()')
    _check(pull_up_down in (PUD_OFF, PUD_DOWN, PUD_UP), ValueError, 'Invalid value for pull_up_down')
    _check(direction == IN or pull_up_down == PUD_OFF, ValueError, 'pull_up_down parameter is not valid for outputs')
    _check(direction == OUT or initial == -1, ValueError, 'initial parameter is not valid for inputs')
    for line in map(_line, _several(channel)):
        if initial in (LOW, HIGH):
            _request(_SET_LEVEL, line, int(initial))
        _request(_OUTPUT if direction == OUT else _INPUT, line, pull_up_down - PUD_OFF)
        _directions[line] = direction


def output(channel, value):
    channels = _several(channel)
    values = value if isinstance(value, (list, tuple)) else [value] * len(channels)
    _check(len(values) == len(channels), RuntimeError, 'Number of channels != number of values')
    for one, level in zip(channels, values):
        _check(hasattr(level, '__index__'), ValueError, 'Value must be an integer/boolean or a list/tuple of them')
        _request(_SET_LEVEL, _line_set_up_as(OUT, one), bool(level))


def input(channel):
    line = _line(channel)
    _check(line in _directions, RuntimeError, 'You must setup() the GPIO channel first')
    return _request(_GET_LEVEL, line)


def gpio_function(channel):
    return OUT if _request(_IS_OUTPUT, _line(channel)) else IN


def cleanup(channel=None):
    global _mode
    if channel is None:
        lines, _mode = list(_directions), None
    else:
        lines = [_line(one) for one in _several(channel)] if _mode else []
    for line in lines:
        _detecting.discard(line)
        if _directions.pop(line, None) is not None:
            _request(_INPUT, line)


def _line_for_edges(channel, edge):
    line = _line_set_up_as(IN, channel)
    _check(edge in (RISING, FALLING, BOTH), ValueError, 'The edge must be set to RISING, FALLING or BOTH')
    _check(line not in _detecting, RuntimeError, 'Conflicting edge detection already enabled for this GPIO channel')
    return line


def add_event_detect(gpio, edge, callback=None, bouncetime=None):
    _detecting.add(_line_for_edges(gpio, edge))


def add_event_callback(gpio, callback):
    _check(_line(gpio) in _detecting, RuntimeError, 'Add event detection using add_event_detect first')


def remove_event_detect(gpio):
    _detecting.discard(_line(gpio))


def event_detected(channel):
    _line(channel)
    return False


def wait_for_edge(channel, edge, bouncetime=None, timeout=-1):
    _line_for_edges(channel, edge)
    while timeout < 0:
        _signal.pause()
    _time.sleep(timeout / 1000)


class PWM:
    """Makes no pulses: its line is high while the duty cycle is 50% or more."""

    _line = None

    def __init__(self, channel, frequency):
        line = _line_set_up_as(OUT, channel)
        _check(line not in _modulated, RuntimeError, 'A PWM object already exists for this GPIO channel')
        self.ChangeFrequency(frequency)
        self._line, self._runs = line, False
        _modulated.add(line)

    def __del__(self, modulated=_modulated):
        modulated.discard(self._line)

    def start(self, dutycycle):
        self._runs = True
        self.ChangeDutyCycle(dutycycle)

    def stop(self):
        self.ChangeDutyCycle(0)
        self._runs = False
        _modulated.discard(self._line)

    def ChangeDutyCycle(self, dutycycle):
        _check(0 <= dutycycle <= 100, ValueError, 'dutycycle must have a value from 0.0 to 100.0')
        if self._runs:
            _request(_SET_LEVEL, self._line, dutycycle >= 50)

    def ChangeFrequency(self, frequency):
        _check(frequency > 0, ValueError, 'frequency must be greater than 0.0')
