#!/bin/sh
# Builds Arduino sketches for the Uno, with Debian's gcc-avr, avr-libc and arduino-core-avr.
# Usage: build.sh OUT_DIR [SKETCH.ino...]    With no sketch, builds those beside this script.
set -eu

out=${1:?usage: build.sh OUT_DIR [SKETCH.ino...]}
shift
[ $# -gt 0 ] || set -- "$(dirname "$0")"/*.ino

arduino=${ARDUINO_AVR:-/usr/share/arduino/hardware/arduino/avr}
core=$arduino/cores/arduino
wire=$arduino/libraries/Wire/src
spi=$arduino/libraries/SPI/src

# Debian's float.h lacks DECIMAL_DIG in C++, and the core's WString.cpp needs it.
avr() {
  avr-gcc -mmcu=atmega328p -Os -ffunction-sections -fdata-sections -fno-exceptions \
    -DF_CPU=16000000L -DARDUINO=10819 -DARDUINO_AVR_UNO -DARDUINO_ARCH_AVR -DDECIMAL_DIG=__DECIMAL_DIG__ \
    -I"$core" -I"$arduino/variants/standard" -I"$wire" -I"$spi" "$@"
}
cxx="-std=gnu++11 -fno-threadsafe-statics"

mkdir -p "$out/core"
if [ ! -e "$out/core/core.a" ]; then
  for source in "$core"/*.c "$core"/*.S "$wire"/utility/*.c; do
    avr -std=gnu11 -w -c "$source" -o "$out/core/$(basename "$source").o"
  done
  for source in "$core"/*.cpp "$wire"/*.cpp "$spi"/*.cpp; do
    avr $cxx -w -fpermissive -c "$source" -o "$out/core/$(basename "$source").o"
  done
  avr-ar rcs "$out/core/core.a" "$out"/core/*.o
fi

for sketch; do
  name=$out/$(basename "$sketch" .ino)
  avr $cxx -Wall -Wl,--gc-sections -include Arduino.h -x c++ "$sketch" -x none "$out/core/core.a" -lm -o "$name.elf"
  avr-objcopy -O ihex -R .eeprom "$name.elf" "$name.hex"
  echo "$name.hex"
done
