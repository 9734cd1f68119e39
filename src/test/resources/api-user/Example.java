import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import mandelreel.Mandelreel;

public class Example {
  public static void main(String[] args) throws IOException {
    Mandelreel reel = Mandelreel.load("tour", "size=160x90", "duration=4");
    ImageIO.write(reel.preview(reel.frameCount() - 1), "png", new File("example.png"));
    reel.withThreads(2).render(Path.of("example.mp4"));
  }
}
