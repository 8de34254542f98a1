"""A stand-in for RPi.GPIO, whose pins lead to the module of `oled-rtl exec`.

It has the real one's calls, constants and errors.
"""
import fcntl as _fcntl
import operator as _operator
import os as _os
import time as _time

from ._edges import Detector as _Detector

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
# The requests of devices/registers.ts.
_MAKE_INPUT, _MAKE_OUTPUT, _SET_PULL, _GET_LEVEL, _IS_OUTPUT, _WATCH_EDGES = range(1, 7)

_device = _os.open('/dev/oled-rtl-gpio', _os.O_RDWR)
_mode = None
_directions = {}
# For each channel that has been written, the writes that make it low and high.
_writes = {}
_detectors = {}
_modulated = set()


def _request(request, line, value=0):
    return _fcntl.ioctl(_device, request, line | value << 8)


def _set_level(line, level):
    _os.write(_device, bytes((line, bool(level))))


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
            _set_level(line, initial)
        _request(_MAKE_OUTPUT if direction == OUT else _MAKE_INPUT, line, pull_up_down - PUD_OFF)
        _directions[line] = direction
        _writes.clear()


def output(channel, value):
    if type(channel) is int and isinstance(value, int) and channel in _writes:
        _os.write(_device, _writes[channel][value != 0])
        return
    channels = _several(channel)
    values = value if isinstance(value, (list, tuple)) else [value] * len(channels)
    _check(len(values) == len(channels), RuntimeError, 'Number of channels != number of values')
    for one, level in zip(channels, values):
        _check(hasattr(level, '__index__'), ValueError, 'Value must be an integer/boolean or a list/tuple of them')
        line = _line_set_up_as(OUT, one)
        _writes[_operator.index(one)] = bytes((line, LOW)), bytes((line, HIGH))
        _set_level(line, level)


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
    _writes.clear()
    for line in lines:
        _stop_detecting(line)
        if _directions.pop(line, None) is not None:
            _request(_MAKE_INPUT, line)


def _detector(channel, edge, bouncetime):
    line = _line_set_up_as(IN, channel)
    _check(edge in (RISING, FALLING, BOTH), ValueError, 'The edge must be set to RISING, FALLING or BOTH')
    _check(line not in _detectors, RuntimeError, 'Conflicting edge detection already enabled for this GPIO channel')
    return _Detector(_request(_WATCH_EDGES, line, edge - RISING + 1), bouncetime)


def _stop_detecting(line):
    if line in _detectors:
        _detectors.pop(line).is_wanted = False


def add_event_detect(gpio, edge, callback=None, bouncetime=None):
    detector = _detectors[_line(gpio)] = _detector(gpio, edge, bouncetime)
    detector.callbacks += [callback] if callback else []
    detector.start(gpio)


def add_event_callback(gpio, callback):
    _check(_line(gpio) in _detectors, RuntimeError, 'Add event detection using add_event_detect first')
    _detectors[_line(gpio)].callbacks.append(callback)


def remove_event_detect(gpio):
    _stop_detecting(_line(gpio))


def event_detected(channel):
    detector = _detectors.get(_line(channel))
    # This takes chip time, so that a loop of such calls comes to the edge.
    _time.monotonic()
    if not detector or not detector.has_fired:
        return False
    detector.has_fired = False
    return True


def wait_for_edge(channel, edge, bouncetime=None, timeout=-1):
    return channel if _detector(channel, edge, bouncetime).wait(timeout) else None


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
            _set_level(self._line, dutycycle >= 50)

    def ChangeFrequency(self, frequency):
        _check(frequency > 0, ValueError, 'frequency must be greater than 0.0')
