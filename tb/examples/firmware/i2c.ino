// A US2066 over I²C. Writes a line, reads the chip's ID, and shows that below.
//   oled-rtl firmware i2c.hex --module so1602a --for 200ms
#include <Wire.h>

const uint8_t ADDRESS = 0x3C;
// The control byte, with Co = 0: everything up to STOP is of one kind.
const uint8_t COMMAND = 0x00, DATA = 0x40;

void send(uint8_t control, uint8_t value) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(control);
  Wire.write(value);
  Wire.endTransmission();
}

void print(const String &text) {
  for (char character : text) send(DATA, character);
}

// Status reads alternate between the address counter and the ID.
uint8_t readId() {
  Wire.beginTransmission(ADDRESS);
  Wire.write(COMMAND);
  Wire.endTransmission(false);
  Wire.requestFrom(ADDRESS, uint8_t(2));
  Wire.read();
  return Wire.read() & 0x7F;
}

void setup() {
  Wire.begin();
  Wire.setClock(400000);
  send(COMMAND, 0x01);  // Clear Display
  delay(2);
  send(COMMAND, 0x0C);  // Display on
  print("Hello over I2C");
  send(COMMAND, 0x80 | 0x20);  // Line 2
  print("ID " + String(readId(), HEX) + "h");
}

void loop() {}
