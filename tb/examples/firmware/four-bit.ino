// An OLED-0010 on the 4-bit bus, paced by its busy flag. Counts tenths of a second.
//   oled-rtl firmware four-bit.hex --module oled0010-16x2 --bus 6800-4 --map rw=10 --for 1s
const uint8_t RS = 12, E = 11, RW = 10;
const uint8_t DB[] = {5, 4, 3, 2};  // DB4..DB7

void writeNibble(uint8_t nibble) {
  for (uint8_t bit = 0; bit < 4; bit++) digitalWrite(DB[bit], bitRead(nibble, bit));
  digitalWrite(E, HIGH);
  digitalWrite(E, LOW);
}

bool readDb7() {
  digitalWrite(E, HIGH);
  bool level = digitalRead(DB[3]);
  digitalWrite(E, LOW);
  return level;
}

void waitWhileBusy() {
  for (uint8_t pin : DB) pinMode(pin, INPUT);
  digitalWrite(RS, LOW);
  digitalWrite(RW, HIGH);
  bool busy;
  do {
    busy = readDb7();
    readDb7();  // The low nibble must be read too.
  } while (busy);
  digitalWrite(RW, LOW);
  for (uint8_t pin : DB) pinMode(pin, OUTPUT);
}

void send(uint8_t rs, uint8_t value) {
  digitalWrite(RS, rs);
  writeNibble(value >> 4);
  writeNibble(value);
  waitWhileBusy();
}

void print(const String &text) {
  for (char character : text) send(HIGH, character);
}

void setup() {
  const uint8_t outputs[] = {RS, E, RW, DB[0], DB[1], DB[2], DB[3]};
  for (uint8_t pin : outputs) pinMode(pin, OUTPUT);
  delay(20);
  // Five zeros, then 2, give 4-bit mode from any state, even after a reset of the Uno alone.
  for (uint8_t count = 0; count < 5; count++) writeNibble(0);
  writeNibble(2);
  send(LOW, 0x28);  // 4 bits, 2 lines
  send(LOW, 0x06);  // Left to right
  send(LOW, 0x01);  // Clear Display
  send(LOW, 0x02);  // Return Home, which Clear does not do on this chip
  send(LOW, 0x0C);  // Display on
  print("Hello on 4 bits");
}

void loop() {
  send(LOW, 0x80 | 0x40);  // Line 2
  print(String(millis() / 100) + " tenths");
  delay(20);
}
