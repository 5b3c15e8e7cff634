// A logo, then a count of seconds, on a 128x64 SSD1306 at I2C address 0x3C, with no display library.
// Run "lcdimg build" in this folder first. It compiles, but has not been tried on a board.
#include <Wire.h>

#include "assets.h"

static_assert(SPLASH_COMPRESSED && SPLASH_COLUMNS == 128, "the splash must be compressed, and as wide as the screen");

// A transfer for each byte is slow, but plain.
void send(int isData, uint8_t value) {
  Wire.beginTransmission(0x3C);
  Wire.write(isData ? 0x40 : 0x00);
  Wire.write(value);
  Wire.endTransmission();
}

// delayMicroseconds is exact only up to 16383.
void waitMicroseconds(uint16_t us) {
  delay(us / 1000);
  delayMicroseconds(us % 1000);
}

// Takes the bytes of the screen in order, and addresses each page as it starts.
void put(void *, size_t at, uint8_t value) {
  if (at % 128 == 0) {
    send(0, 0xB0 | at / 128);
    send(0, 0x10);
    send(0, 0x00);
  }
  send(1, value);
}

void setup() {
  Wire.begin();
  Wire.setClock(400000);
  lcdimg_run_init(splash_init, send, waitMicroseconds, NULL);  // these modules have no reset pin
  lcdimg_unpack(splash, SPLASH_SIZE, put, NULL);
  delay(2000);
}

void loop() {
  char text[16];
  snprintf(text, sizeof text, "%lu s", millis() / 1000);
  uint8_t strip[2 * 128] = {0};
  lcdimg_draw_text(strip, 128, 16, 1, 0, 0, ui, text);
  for (size_t at = 0; at < 8 * 128; at++) {
    put(NULL, at, at < sizeof strip ? strip[at] : 0);
  }
  delay(1000);
}
