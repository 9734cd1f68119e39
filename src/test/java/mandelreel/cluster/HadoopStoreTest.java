package mandelreel.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.testing.Renders;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Hadoop needs native helpers there")
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = "Hadoop 3.4 runs on Java 17 and 21 only")
class HadoopStoreTest {
  @TempDir Path folder;
  private Path video;
  private HadoopStore store;

  /** Like HDFS it does not rename onto a file. Nor does it rename an upload that says "jammed". */
  public static final class LikeHdfs extends RawLocalFileSystem {
    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      return !exists(to)
          && !Files.readString(pathToFile(from).toPath()).equals("jammed")
          && super.rename(from, to);
    }
  }

  @BeforeEach
  void openStore() throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.file.impl", LikeHdfs.class.getName());
    hadoop.setBoolean("fs.file.impl.disable.cache", true);
    video = folder.resolve("v.mp4");
    store = new HadoopStore(new org.apache.hadoop.fs.Path(video.toUri()), hadoop, folder);
    store.mark();
  }

  @Test
  void aTaskLeavesItsTwinsSegmentAlone() throws IOException {
    store.put(Files.writeString(store.temporary(), "first"), "segment-0.mp4");
    store.put(Files.writeString(store.temporary(), "twin"), "segment-0.mp4");

    assertThat(Renders.workFolder(video).resolve("segment-0.mp4")).hasContent("first");
    assertThat(store.list()).containsExactlyInAnyOrder("segment-0.mp4", "tmp-0");
  }

  @Test
  void anOlderVideoGoesOnlyOnceTheNewOneHasItsName() throws IOException {
    Files.writeString(video, "older");

    assertThatThrownBy(() -> store.replaceVideo(Files.writeString(store.temporary(), "jammed")))
        .isInstanceOf(IOException.class);
    assertThat(video).hasContent("older");

    store.replaceVideo(Files.writeString(store.temporary(), "newer"));
    store.tidy();
    assertThat(video).hasContent("newer");
    assertThat(Renders.workFolder(video)).doesNotExist();
  }
}
