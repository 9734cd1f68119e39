package mandelreel.video.h264.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jcodec.codecs.common.biari.MEncoder;
import org.jcodec.codecs.h264.io.CABAC;
import org.jcodec.codecs.h264.io.model.SliceType;

class CabacEncoderTest {
  @Property(tries = 100, seed = "3")
  void givesTheBytesOfJcodecsCoder(@ForAll long seed) {
    Random random = new Random(seed);
    int[][] models = new int[2][1024];
    new CABAC(1).initModels(models, SliceType.P, 0, 23);
    ByteBuffer expected = ByteBuffer.allocate(1 << 14);
    MEncoder theirs = new MEncoder(expected, models);
    CabacEncoder ours = new CabacEncoder();
    ours.begin(SliceType.P, 23);
    for (int i = random.nextInt(5000); i > 0; i--) {
      int context = random.nextInt(20);
      int bin = random.nextInt(20) < context ? 1 : 0;
      if (context == 10) {
        theirs.encodeBinBypass(bin);
        ours.put(CabacEncoder.BYPASS, bin);
      } else if (context == 11) {
        theirs.encodeBinFinal(0);
        ours.put(CabacEncoder.TERMINATE, 0);
      } else {
        theirs.encodeBin(context, bin);
        ours.put(context, bin);
      }
      if (random.nextInt(50) == 0) {
        ours.encode(CabacEncoder.HEADER_BANK);
      }
    }
    theirs.encodeBinFinal(1);
    theirs.finishEncoding();
    assertThat(ours.finish(ByteBuffer.allocate(0))).isEqualTo(expected.flip());
  }
}
