package mandelreel.video.h264;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.BytePlane;
import mandelreel.pixel.YuvFrame;
import mandelreel.video.h264.pixel.Band;
import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.SourcePicture;
import mandelreel.video.h264.syntax.BlockGrid;
import mandelreel.video.h264.syntax.CabacEncoder;
import mandelreel.video.h264.syntax.MotionField;
import mandelreel.video.h264.syntax.ParameterSets;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.NALUnit;
import org.jcodec.codecs.h264.io.model.NALUnitType;
import org.jcodec.codecs.h264.io.model.PredictionWeightTable;
import org.jcodec.codecs.h264.io.model.RefPicMarkingIDR;
import org.jcodec.codecs.h264.io.model.SliceHeader;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.codecs.h264.io.write.SliceHeaderWriter;
import org.jcodec.common.VideoEncoder;
import org.jcodec.common.io.BitWriter;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;
import org.jspecify.annotations.Nullable;

/**
 * A High profile encoder that is told how the picture moved, instead of searching.
 *
 * <p>It takes pictures in decoding order, each with its {@link GopPosition}. It gives MP4 samples:
 * NAL units behind their lengths, without parameter sets.
 */
public final class HintedEncoder extends VideoEncoder {
  /** Frame numbers and picture order counts have eight bits. */
  private static final int COUNTER_MASK = 255;

  /** The deblocking filter does nothing below QP 16, and its lowest offset moves that up by 12. */
  private static final int HIGHEST_UNFILTERED_QP = 27;

  private final ParameterSets sets;
  private final BlockGrid grid;
  private final Kernels kernels;
  private final WorkerPool workers;

  /** The first serves references, and all serve B pictures. */
  private final List<SliceEncoder> slices = new ArrayList<>();

  private final ByteBuffer escaped;
  private final QpControl control;
  private Reference newer;
  private Reference older;
  private int newerNumber;
  private int olderNumber;
  private int referenceCount;
  private @Nullable RateControl rate;
  private int spareQps;
  private double intraShare;
  private boolean newerIsPrepared;
  private GopPosition position = GopPosition.first(false);
  private @Nullable ObjIntConsumer<Picture> observer;

  public HintedEncoder(ParameterSets sets, Fidelity fidelity, Kernels kernels, WorkerPool workers) {
    this.sets = sets;
    this.workers = workers;
    this.kernels = kernels;
    grid =
        new BlockGrid(sets.sps().picWidthInMbsMinus1 + 1, sets.sps().picHeightInMapUnitsMinus1 + 1);
    slices.add(new SliceEncoder(grid, kernels));
    escaped = ByteBuffer.allocate(mostBytes());
    Size size = H264Utils.getPicSize(sets.sps());
    control = new QpControl(fidelity, (long) size.getWidth() * size.getHeight());
    newer = new Reference(newFrame(), new MotionField(grid));
    older = new Reference(newFrame(), new MotionField(grid));
  }

  private DecodedPicture newFrame() {
    return new DecodedPicture(grid.columns(), grid.rows(), kernels);
  }

  /** Says what the next picture of {@link #encodeFrame} is. */
  public void setPosition(GopPosition position) {
    this.position = position;
  }

  /** Says what limits the segments from the next on: see {@link QpControl#reset}. */
  void limit(@Nullable RateControl rate, int spareQps) {
    this.rate = rate;
    this.spareQps = spareQps;
  }

  /** Has each picture reported, with its number, as a decoder will show it. This takes time. */
  public void observe(ObjIntConsumer<Picture> observer) {
    this.observer = observer;
  }

  /** The share of the last P picture's detail that its reference was of no use for. */
  public double intraShare() {
    return intraShare;
  }

  /** JCodec's way in, for an I, P or B picture with signed samples. */
  @Override
  public EncodedFrame encodeFrame(Picture picture, ByteBuffer buffer) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    YuvFrame frame = YuvFrame.blank(width, height);
    List<BytePlane> planes = List.of(frame.luma(), frame.cb(), frame.cr());
    for (int plane = 0; plane < planes.size(); plane++) {
      byte[] samples = planes.get(plane).samples();
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (byte) (picture.getPlaneData(plane)[i] + 128);
      }
    }
    SourcePicture source = Band.newPicture(width, height);
    Band band = new Band(width, height, kernels);
    for (int row = 0; row < grid.rows(); row++) {
      band.convert(frame, row, source);
    }
    byte[] sample =
        position.type() == SliceType.B
            ? encodeB(List.of(source), List.of(position)).get(0)
            : encodeReference(source, position);
    return new EncodedFrame(buffer.slice().put(sample).flip(), position.type() == SliceType.I);
  }

  /** The sample of an I or P picture. */
  byte[] encodeReference(SourcePicture source, GopPosition place) {
    Drift drift = Drift.NONE;
    if (place.type() == SliceType.I) {
      referenceCount = 0;
      control.reset(rate, spareQps, place.held());
    } else {
      prepareNewer();
      drift = Drift.of(source, newer.frame(), place.toPast(), grid);
      control.startRun(place, place.number() - newerNumber);
    }
    SliceEncoder slice = slices.get(0);
    byte[] sample;
    do {
      slice.encodeReference(source, place, control.qp(place.type()), newer.frame(), drift, older);
      sample = sample(slice, place, drift);
    } while (!control.accept(place, slice.qp(), slice.lumaError(), sample.length));
    intraShare = slice.intraShare();
    report(older.frame(), place);
    advanceReferences(place.number());
    return sample;
  }

  /** The samples of B pictures that lie between the last two references. */
  List<byte[]> encodeB(List<SourcePicture> sources, List<GopPosition> places) {
    List<Between> all = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      if (i == slices.size()) {
        slices.add(new SliceEncoder(grid, kernels));
      }
      DecodedPicture target = observer == null ? null : newFrame();
      all.add(new Between(slices.get(i), sources.get(i), places.get(i), target));
    }
    encodeTogether(all);
    List<byte[]> samples = new ArrayList<>();
    for (Between each : all) {
      SliceEncoder slice = each.slice();
      byte[] sample = sample(slice, each.place(), Drift.NONE);
      while (!control.accept(each.place(), slice.qp(), slice.lumaError(), sample.length)) {
        encodeTogether(List.of(each));
        sample = sample(slice, each.place(), Drift.NONE);
      }
      report(each.target(), each.place());
      samples.add(sample);
    }
    return samples;
  }

  /** A B picture in the making. */
  private record Between(
      SliceEncoder slice,
      SourcePicture source,
      GopPosition place,
      @Nullable DecodedPicture target) {}

  /**
   * They read the same parts of the references, which are larger than the processor's caches. So
   * they advance side by side, and spare threads may take one each.
   */
  private void encodeTogether(List<Between> pictures) {
    for (Between each : pictures) {
      prepareNewer();
      double qp = control.qp(SliceType.B);
      each.slice().beginB(each.place(), qp, older.frame(), newer.frame(), weight(each.place()));
    }
    // The more threads there are, the more it costs to wake them for a turn.
    int turn = workers.threads();
    for (int row = 0; row < grid.rows(); row += turn) {
      int first = row;
      workers.forEach(
          pictures.size(),
          i -> {
            Between each = pictures.get(i);
            for (int y = first; y < Math.min(grid.rows(), first + turn); y++) {
              each.slice().encodeRowOfB(each.source(), y, newer.motion(), each.target());
            }
          });
    }
  }

  private void prepareNewer() {
    if (!newerIsPrepared) {
      newer.frame().prepareAsReference();
      newerIsPrepared = true;
    }
  }

  private void report(@Nullable DecodedPicture picture, GopPosition place) {
    if (picture != null && observer != null) {
      observer.accept(picture.toPicture(), place.number());
    }
  }

  private void advanceReferences(int number) {
    Reference made = older;
    older = newer;
    newer = made;
    olderNumber = newerNumber;
    newerNumber = number;
    newerIsPrepared = false;
    referenceCount++;
  }

  /** The implicit weight of 8.4.2.3.1, in 64ths: the nearer reference counts for more. */
  private int weight(GopPosition place) {
    int span = 2 * (newerNumber - olderNumber);
    int reciprocal = (16384 + span / 2) / span;
    return (2 * (place.number() - olderNumber) * reciprocal + 32) >> 8;
  }

  private ByteBuffer header(SliceEncoder slice, GopPosition place, Drift drift) {
    boolean key = place.type() == SliceType.I;
    SliceHeader header = new SliceHeader();
    header.sps = sets.sps();
    header.pps = sets.pps();
    header.sliceType = place.type();
    header.frameNum = referenceCount & COUNTER_MASK;
    header.picOrderCntLsb = 2 * place.number() & COUNTER_MASK;
    header.idrPicId = 1;
    header.refPicMarkingIDR = new RefPicMarkingIDR(false, false);
    header.directSpatialMvPredFlag = true;
    header.predWeightTable = weights(drift);
    // The deblocking filter would gain about 0.1 dB, for a large share of the time. JCodec's
    // decoder ignores the switch that turns it off, so where possible its thresholds are zero.
    header.disableDeblockingFilterIdc = slice.highestQp() <= HIGHEST_UNFILTERED_QP ? 0 : 1;
    header.sliceAlphaC0OffsetDiv2 = -6;
    header.sliceQpDelta = Precision.ofSlice(slice.qp()) - 26;
    ByteBuffer bytes = ByteBuffer.allocate(32);
    int importance = place.type() == SliceType.B ? 0 : 3;
    new NALUnit(key ? NALUnitType.IDR_SLICE : NALUnitType.NON_IDR_SLICE, importance).write(bytes);
    BitWriter bits = new BitWriter(bytes);
    SliceHeaderWriter.write(header, key, importance, bits);
    while (bits.curBit() != 0) {
      bits.write1Bit(1);
    }
    bits.flush();
    return bytes.flip();
  }

  private static PredictionWeightTable weights(Drift drift) {
    PredictionWeightTable table = new PredictionWeightTable();
    table.lumaWeight = new int[][] {{1}};
    table.lumaOffset = new int[][] {{drift.luma()}};
    table.chromaWeight = new int[][][] {{{1}, {1}}};
    table.chromaOffset = new int[][][] {{{drift.cb()}, {drift.cr()}}};
    return table;
  }

  /**
   * A copy of a key frame's sample with one of two identifiers, since key frames that follow each
   * other must differ in that. The two differ in one bit, at a fixed place in the slice header.
   */
  public static byte[] withKeyId(byte[] sample, boolean second) {
    byte[] copy = sample.clone();
    copy[6] = (byte) (second ? copy[6] | 1 : copy[6] & ~1);
    return copy;
  }

  private byte[] sample(SliceEncoder slice, GopPosition place, Drift drift) {
    CabacEncoder arithmetic = slice.output();
    ByteBuffer out = escaped.clear().putInt(0);
    H264Utils.escapeNAL(arithmetic.finish(header(slice, place, drift)), out);
    // A slice may hold only so many bins for each of its bytes (7.4.2.10).
    long leastBytes = 3 * (arithmetic.bins() - 96L * grid.columns() * grid.rows()) / 32 + 1;
    while (out.position() - 4 < leastBytes) {
      out.putShort((short) 0).put((byte) 3);
    }
    byte[] sample = new byte[out.position()];
    out.putInt(0, sample.length - 4).get(0, sample);
    return sample;
  }

  @Override
  public ColorSpace[] getSupportedColorSpaces() {
    return new ColorSpace[] {ColorSpace.YUV420};
  }

  @Override
  public int estimateBufferSize(Picture picture) {
    return mostBytes();
  }

  /** A macroblock takes at most 400 bytes, and escaping adds at most half. */
  private int mostBytes() {
    return 64 + 600 * grid.columns() * grid.rows();
  }
}
