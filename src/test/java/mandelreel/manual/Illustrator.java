package mandelreel.manual;

import static mandelreel.studio.Page.key;

import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import mandelreel.color.NamedLook;
import mandelreel.studio.Page;
import mandelreel.studio.Studio;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Renders;
import org.openqa.selenium.OutputType;

/**
 * Remakes the manual's pictures: {@code mvn -q package -Dpictures=all}, or in place of {@code all}
 * the start of their names. It needs ffmpeg, and Chromium for the studio's picture.
 *
 * <p>It follows the gallery and the tutorial as a reader would, so each picture shows what its page
 * says. A picture comes from the last {@code preview} command above it. A caption after {@code
 * <br>} either replaces that command or, as {@code key = value}, overrides a key in it.
 */
public final class Illustrator {
  static final Path IMAGES = Path.of("docs/images");

  private static final Pattern STEP =
      Pattern.compile(
          "(?m)^```properties\\n(# (\\w+\\.properties)\\n[^`]*)```"
              + "|^mandelreel ((?:preview|find|discover) [^#\\n]*)"
              + "|!\\[[^]]*]\\(images/([\\w-]+\\.jpg)\\)(?:<br>`([^`]*)`)?");

  /** A GIF takes nearly a byte for each pixel of each frame, and this one has over 2 MB. */
  private static final String LOOP =
      "render whirl --set palette=carnival --set size=500x200 --set fps=20 --set duration=1.3 --set antialias=4";

  /** With 256 colors a screenshot takes less than half the bytes. */
  private static final String TO_SMALL_PNG =
      "-vf split[a][b];[a]palettegen[p];[b][p]paletteuse -c:v png -f image2pipe -";

  private static final String DRAWN_LOOKS = "#looks [data-drawn]";
  private static final int CAPTIONED_HEIGHT = 225;
  private static final int FULL_HEIGHT = 500;
  private static final float JPEG_QUALITY = 0.85f;

  private final String prefix;
  private final Path folder;

  private Illustrator(String prefix, Path folder) {
    this.prefix = prefix;
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory(Path.of("target"), "pictures");
    Illustrator illustrator = new Illustrator(args[0].equals("all") ? "" : args[0], folder);
    illustrator.follow(Path.of("docs/gallery.md"));
    illustrator.follow(Path.of("docs/tutorial.md"));
    if (illustrator.begin("dive.gif")) {
      illustrator.run(LOOP, "-o", IMAGES.resolve("dive.gif"));
    }
    if (illustrator.begin("studio.png")) {
      illustrator.photographStudio(IMAGES.resolve("studio.png"));
    }
  }

  /** Tells whether a picture was asked for, and if so prints its name. */
  private boolean begin(String name) {
    boolean wanted = name.startsWith(prefix);
    if (wanted) {
      System.out.println(name);
    }
    return wanted;
  }

  private void follow(Path page) throws IOException {
    String preview = "";
    for (MatchResult step : STEP.matcher(Files.readString(page)).results().toList()) {
      String command = step.group(3);
      if (step.group(1) != null) {
        Files.writeString(folder.resolve(step.group(2)), step.group(1));
      } else if (command == null) {
        if (begin(step.group(4))) {
          String caption = step.group(5);
          Path full = folder.resolve("full.png");
          String line = caption == null ? preview : captioned(preview, caption);
          // Shrinking the picture antialiases it.
          run(line, "--set", "antialias=1", "-o", full);
          int height = caption == null ? FULL_HEIGHT : CAPTIONED_HEIGHT;
          writeJpeg(shrunk(ImageIO.read(full.toFile()), height), IMAGES.resolve(step.group(4)));
        }
      } else if (command.startsWith("preview")) {
        preview = command;
      } else {
        run(command);
      }
    }
  }

  private static String captioned(String preview, String caption) {
    return caption.startsWith("mandelreel ")
        ? caption.substring("mandelreel ".length())
        : preview + " --set " + caption.replace(" ", "");
  }

  private void run(String command, Object... more) {
    List<String> words =
        Pattern.compile(" +")
            .splitAsStream(command)
            .map(word -> word.endsWith(".properties") ? folder.resolve(word).toString() : word)
            .toList();
    Renders.run(words.toArray(), more).succeeded();
  }

  private static BufferedImage shrunk(BufferedImage full, int height) {
    int width = Math.round((float) full.getWidth() * height / full.getHeight());
    BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Image averaged = full.getScaledInstance(width, height, Image.SCALE_AREA_AVERAGING);
    small.getGraphics().drawImage(averaged, 0, 0, null);
    return small;
  }

  /** The product's own JPEG files are of a higher quality, and about twice as large. */
  private static void writeJpeg(BufferedImage image, Path target) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(JPEG_QUALITY);
    try (var file = Files.newOutputStream(target);
        var out = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    } finally {
      writer.dispose();
    }
  }

  private void photographStudio(Path target) throws IOException {
    int threads = Runtime.getRuntime().availableProcessors();
    Studio.Options options =
        new Studio.Options("presets/tour.properties", null, List.of(), 0, threads, Path.of("out"));
    try (Studio studio = new Studio(options, System.err::println);
        Page page = new Page(1400, 856)) {
      page.open(studio.address());
      page.awaitCount(".card[data-drawn]", 4);
      page.await("the plot", () -> !page.text("#range-sensitivity").isBlank());
      page.awaitCount(DRAWN_LOOKS, NamedLook.values().length);
      // Without these marks, the looks can be seen to be drawn again for the next view.
      page.script(
          "document.querySelectorAll(arguments[0]).forEach(e => delete e.dataset.drawn)",
          DRAWN_LOOKS);
      page.all(".card").get(2).click();
      page.awaitValue(key("zoom"), "6000");
      page.awaitPicture();
      page.awaitCount(DRAWN_LOOKS, NamedLook.values().length);
      Path full =
          Files.write(folder.resolve("full.png"), page.driver().getScreenshotAs(OutputType.BYTES));
      Files.write(target, Ffmpeg.run("ffmpeg", "-v error -i", full, TO_SMALL_PNG));
    }
  }
}
