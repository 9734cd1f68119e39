package mandelreel.color.shade;

import mandelreel.color.Screen;

/** The unit vector towards the light, along the screen's right and down. */
record Light(double right, double down) {
  /** From so many degrees anticlockwise of the screen's right. */
  Light(double degrees) {
    this(StrictMath.cos(Math.toRadians(degrees)), -StrictMath.sin(Math.toRadians(degrees)));
  }

  /** The same vector along the samples' first axis. */
  float x(Screen screen) {
    return (float)
        ((right * screen.rightX() + down * screen.downX()) * screen.thousandths() / 1000);
  }

  float y(Screen screen) {
    return (float)
        ((right * screen.rightY() + down * screen.downY()) * screen.thousandths() / 1000);
  }
}
