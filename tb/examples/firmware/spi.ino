// A US2066 over its serial bus. Writes a line, reads its first word back from DDRAM, and shows that below.
//   oled-rtl firmware spi.hex --module nhd-0420cw --bus spi --for 200ms
#include <SPI.h>

// Start bytes, lowest bit first on the wire: five ones, R/W, D/C, 0.
const uint8_t COMMAND = 0x1F, DATA = 0x5F, READ_DATA = 0x7F;

void begin(uint8_t startByte) {
  digitalWrite(SS, LOW);
  SPI.transfer(startByte);
}

void end() {
  digitalWrite(SS, HIGH);
  delayMicroseconds(50);
}

void send(uint8_t startByte, uint8_t value) {
  begin(startByte);
  SPI.transfer(value & 0x0F);
  SPI.transfer(value >> 4);
  end();
}

uint8_t readData() {
  begin(READ_DATA);
  uint8_t value = SPI.transfer(0);
  end();
  return value;
}

void print(const String &text) {
  for (char character : text) send(DATA, character);
}

void setup() {
  SPI.begin();
  SPI.beginTransaction(SPISettings(1000000, LSBFIRST, SPI_MODE3));
  send(COMMAND, 0x2A);  // RE = 1
  send(COMMAND, 0x06);  // Upright on this glass
  send(COMMAND, 0x28);  // RE = 0
  send(COMMAND, 0x01);  // Clear Display
  delay(2);
  send(COMMAND, 0x0C);  // Display on
  print("Hello over SPI");

  send(COMMAND, 0x80);
  readData();  // The first byte after an address is a dummy.
  String word;
  while (word.length() < 5) word += char(readData());
  send(COMMAND, 0x80 | 0x20);  // Line 2
  print("Read: " + word);
}

void loop() {}
