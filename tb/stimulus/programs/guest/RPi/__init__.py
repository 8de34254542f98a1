"""Holds the stand-in for RPi.GPIO that `oled-rtl exec` gives a program."""
