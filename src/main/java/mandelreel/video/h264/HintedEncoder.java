package mandelreel.video.h264;

import java.nio.ByteBuffer;
import java.util.function.ObjIntConsumer;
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
 * <p>It takes pictures in decoding order, each announced by {@link #setPosition}, with sides padded
 * to multiples of 16. It gives MP4 samples: NAL units behind their lengths, without parameter sets.
 */
public final class HintedEncoder extends VideoEncoder {
  /** Frame numbers and picture order counts have eight bits. */
  private static final int COUNTER_MASK = 255;

  /** The deblocking filter does nothing below QP 16, and its lowest offset moves that up by 12. */
  private static final int HIGHEST_UNFILTERED_QP = 27;

  private final ParameterSets sets;
  private final BlockGrid grid;
  private final Kernels kernels;
  private final CabacEncoder arithmetic = new CabacEncoder();
  private final SliceEncoder slices;
  private final QpControl control;
  private Reference newer;
  private Reference older;
  private int newerNumber;
  private int olderNumber;
  private int referenceCount;
  private @Nullable RateControl rate;
  private int spareQps;
  private boolean newerIsPrepared;
  private GopPosition position = GopPosition.first(false);
  private @Nullable ObjIntConsumer<Picture> observer;

  public HintedEncoder(ParameterSets sets, Fidelity fidelity, Kernels kernels) {
    this.sets = sets;
    this.kernels = kernels;
    grid =
        new BlockGrid(sets.sps().picWidthInMbsMinus1 + 1, sets.sps().picHeightInMapUnitsMinus1 + 1);
    slices = new SliceEncoder(grid, kernels, arithmetic);
    Size size = H264Utils.getPicSize(sets.sps());
    control = new QpControl(fidelity, (long) size.getWidth() * size.getHeight());
    newer = new Reference(newFrame(), new MotionField(grid));
    older = new Reference(newFrame(), new MotionField(grid));
  }

  private DecodedPicture newFrame() {
    return new DecodedPicture(grid.columns(), grid.rows(), kernels);
  }

  /** Says what the next picture is. */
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

  /** The share of the last picture's detail that its references were of no use for. */
  public double intraShare() {
    return slices.intraShare();
  }

  @Override
  public EncodedFrame encodeFrame(Picture picture, ByteBuffer buffer) {
    SliceType type = position.type();
    if (type == SliceType.I) {
      referenceCount = 0;
      control.reset(rate, spareQps, position.held());
    } else if (!newerIsPrepared) {
      newer.frame().prepareAsReference();
      newerIsPrepared = true;
    }
    DecodedPicture target =
        type != SliceType.B ? older.frame() : observer == null ? null : newFrame();
    SourcePicture source = new SourcePicture(picture, kernels);
    Drift drift = Drift.NONE;
    if (type == SliceType.P) {
      drift = Drift.of(source, newer.frame(), position.toPast(), grid);
      control.startRun(position, position.number() - newerNumber);
    }
    ByteBuffer sample;
    do {
      double qp = control.qp(type);
      if (type == SliceType.B) {
        slices.encodeB(source, position, qp, older.frame(), newer, futureWeight(), target);
      } else {
        slices.encodeReference(source, position, qp, newer.frame(), drift, older);
      }
      sample = sample(header(Precision.ofSlice(qp), drift), buffer.slice());
    } while (!control.accept(position, slices.lumaError(), sample.remaining()));
    if (target != null && observer != null) {
      observer.accept(target.toPicture(), position.number());
    }
    if (type != SliceType.B) {
      advanceReferences();
    }
    return new EncodedFrame(sample, type == SliceType.I);
  }

  private void advanceReferences() {
    Reference made = older;
    older = newer;
    newer = made;
    olderNumber = newerNumber;
    newerNumber = position.number();
    newerIsPrepared = false;
    referenceCount++;
  }

  /** The implicit weight of 8.4.2.3.1, in 64ths: the nearer reference counts for more. */
  private int futureWeight() {
    int span = 2 * (newerNumber - olderNumber);
    int reciprocal = (16384 + span / 2) / span;
    return (2 * (position.number() - olderNumber) * reciprocal + 32) >> 8;
  }

  private ByteBuffer header(int qp, Drift drift) {
    boolean key = position.type() == SliceType.I;
    SliceHeader header = new SliceHeader();
    header.sps = sets.sps();
    header.pps = sets.pps();
    header.sliceType = position.type();
    header.frameNum = referenceCount & COUNTER_MASK;
    header.picOrderCntLsb = 2 * position.number() & COUNTER_MASK;
    header.idrPicId = 1;
    header.refPicMarkingIDR = new RefPicMarkingIDR(false, false);
    header.directSpatialMvPredFlag = true;
    header.predWeightTable = weights(drift);
    // The deblocking filter would gain about 0.1 dB, for a large share of the time. JCodec's
    // decoder
    // ignores the switch that turns it off, so where possible its thresholds are set to zero
    // instead.
    header.disableDeblockingFilterIdc = slices.highestQp() <= HIGHEST_UNFILTERED_QP ? 0 : 1;
    header.sliceAlphaC0OffsetDiv2 = -6;
    header.sliceQpDelta = qp - 26;
    ByteBuffer bytes = ByteBuffer.allocate(32);
    int importance = position.type() == SliceType.B ? 0 : 3;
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

  private ByteBuffer sample(ByteBuffer header, ByteBuffer out) {
    out.putInt(0);
    H264Utils.escapeNAL(arithmetic.finish(header), out);
    // A slice may hold only so many bins for each of its bytes (7.4.2.10).
    long leastBytes = 3 * (arithmetic.bins() - 96L * grid.columns() * grid.rows()) / 32 + 1;
    while (out.position() - 4 < leastBytes) {
      out.putShort((short) 0).put((byte) 3);
    }
    return out.putInt(0, out.position() - 4).flip();
  }

  @Override
  public ColorSpace[] getSupportedColorSpaces() {
    return new ColorSpace[] {ColorSpace.YUV420};
  }

  /** A macroblock takes at most 400 bytes, and escaping adds at most half. */
  @Override
  public int estimateBufferSize(Picture picture) {
    return 64 + 600 * grid.columns() * grid.rows();
  }
}
