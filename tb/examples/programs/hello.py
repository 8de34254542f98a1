# oled-rtl exec --module so1602a -- python3 hello.py
import time

import smbus

ADDRESS, COMMAND, DATA = 0x3C, 0x00, 0x40

bus = smbus.SMBus(1)
for command in (0x01, 0x02, 0x0C):  # clear, home, display on
    bus.write_byte_data(ADDRESS, COMMAND, command)
    time.sleep(0.02)
bus.write_i2c_block_data(ADDRESS, DATA, list(b'Hello, Linux'))
