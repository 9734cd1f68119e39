package mandelreel.export.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jcodec.common.Codec;

/**
 * A digest of the code that decides a video's bytes, so that nobody has to raise a number. It is
 * made from the checksums that a jar lists anyway, and is the same for a folder of those files.
 */
public final class RendererVersion {
  /**
   * Packages that cannot change a video's bytes. Every other counts, also one that is added later.
   */
  private static final List<String> WITHOUT_EFFECT =
      List.of(
          "mandelreel/cli/",
          "mandelreel/cluster/",
          "mandelreel/importer/",
          "mandelreel/presets/",
          "mandelreel/studio/");

  public static final long CURRENT =
      of(RendererVersion.class, "mandelreel/") + of(Codec.class, "org/jcodec/codecs/h264/");

  private RendererVersion() {}

  private static long of(Class<?> member, String folder) {
    CodeSource source = member.getProtectionDomain().getCodeSource();
    try {
      if (source != null && source.getLocation().getProtocol().equals("file")) {
        return of(Path.of(source.getLocation().toURI()), folder);
      }
    } catch (URISyntaxException | IllegalArgumentException notAPath) {
      return declared(member, folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return declared(member, folder);
  }

  /**
   * Nested in another program's archive the class files cannot be listed, so the version number
   * stands in.
   */
  private static long declared(Class<?> member, String folder) {
    return mix(folder + member.getPackage().getImplementationVersion(), 0);
  }

  /** Digests one folder of a jar or of a tree of classes. A sum does not depend on their order. */
  static long of(Path root, String folder) throws IOException {
    long sum = 0;
    if (Files.isDirectory(root)) {
      try (Stream<Path> files = Files.walk(root.resolve(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name = root.relativize(file).toString().replace(File.separatorChar, '/');
          sum += counts(name) ? mix(name, checksum(Files.readAllBytes(file))) : 0;
        }
      }
      return sum;
    }
    try (ZipFile jar = new ZipFile(root.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.startsWith(folder) && !entry.isDirectory() && counts(name)) {
          sum += mix(name, entry.getCrc());
        }
      }
    }
    return sum;
  }

  private static boolean counts(String name) {
    return !WITHOUT_EFFECT.contains(
        name.substring(0, name.indexOf('/', name.indexOf('/') + 1) + 1));
  }

  /** The finaliser of SplitMix64, by Steele, Lea and Flood. */
  private static long mix(String name, long content) {
    long bits = (checksum(name.getBytes(UTF_8)) << 32) | content;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
