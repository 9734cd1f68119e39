package mandelreel.export.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SegmentCacheTest {
  @Test
  void aSegmentThatATwinStoresJustAfterItWasMissedIsNotDeleted(@TempDir Path folder)
      throws IOException {
    Preset preset = Presets.parse(Renders.TINY, "tiny", List.of());
    Path video = folder.resolve("v.mp4");
    Path twins = Renders.workFolder(video).resolve("segment-0.mp4");
    WorkFolder.use(
        video,
        work -> {
          InvocationHandler racing =
              (proxy, method, arguments) -> {
                Object result = method.invoke(work, arguments);
                if (method.getName().equals("open") && arguments[0].equals("segment-0.mp4")) {
                  Files.writeString(twins, "finished");
                }
                return result;
              };
          SegmentStore store =
              (SegmentStore)
                  Proxy.newProxyInstance(
                      getClass().getClassLoader(), new Class<?>[] {SegmentStore.class}, racing);
          try (SegmentCache cache =
              new SegmentCache(store, preset, new BuiltInCodec(), Reuse.MATCHING)) {
            assertThat(cache.find(new FrameRange(0, 6), new Fingerprint(1, 2))).isEmpty();
          }
          return work;
        });

    assertThat(twins).hasContent("finished");
  }
}
