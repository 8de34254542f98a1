#!/bin/sh
# Builds Arduino sketches for the Uno or the Mega, with Debian's gcc-avr, avr-libc and arduino-core-avr.
# Usage: [MCU=atmega2560] [F_CPU=8000000] build.sh OUT_DIR [SKETCH.ino...]
# With no sketch, builds those beside this script.
set -eu

out=${1:?usage: build.sh OUT_DIR [SKETCH.ino...]}
shift
[ $# -gt 0 ] || set -- "$(dirname "$0")"/*.ino

mcu=${MCU:-atmega328p}
hz=${F_CPU:-16000000}
case $mcu in
  atmega2560) board=MEGA2560 variant=mega ;;
  *) board=UNO variant=standard ;;
esac
objects=$out/core-$mcu-$hz

arduino=${ARDUINO_AVR:-/usr/share/arduino/hardware/arduino/avr}
core=$arduino/cores/arduino
wire=$arduino/libraries/Wire/src
spi=$arduino/libraries/SPI/src

# Debian's float.h lacks DECIMAL_DIG in C++, and the core's WString.cpp needs it.
avr() {
  avr-gcc -mmcu="$mcu" -Os -ffunction-sections -fdata-sections -fno-exceptions \
    -DF_CPU="${hz}L" -DARDUINO=10819 -DARDUINO_AVR_$board -DARDUINO_ARCH_AVR -DDECIMAL_DIG=__DECIMAL_DIG__ \
    -I"$core" -I"$arduino/variants/$variant" -I"$wire" -I"$spi" "$@"
}
cxx="-std=gnu++11 -fno-threadsafe-statics"

mkdir -p "$objects"
if [ ! -e "$objects/core.a" ]; then
  for source in "$core"/*.c "$core"/*.S "$wire"/utility/*.c; do
    avr -std=gnu11 -w -c "$source" -o "$objects/$(basename "$source").o"
  done
  for source in "$core"/*.cpp "$wire"/*.cpp "$spi"/*.cpp; do
    avr $cxx -w -fpermissive -c "$source" -o "$objects/$(basename "$source").o"
  done
  avr-ar rcs "$objects/core.a" "$objects"/*.o
fi

for sketch; do
  name=$out/$(basename "$sketch" .ino)
  avr $cxx -Wall -Wl,--gc-sections -include Arduino.h -x c++ "$sketch" -x none "$objects/core.a" -lm -o "$name.elf"
  avr-objcopy -O ihex -R .eeprom "$name.elf" "$name.hex"
  avr-objcopy -O ihex -j .eeprom --change-section-lma .eeprom=0 --no-change-warnings "$name.elf" "$name.eep"
  echo "$name.hex"
done
