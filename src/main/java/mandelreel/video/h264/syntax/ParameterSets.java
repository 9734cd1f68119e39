package mandelreel.video.h264.syntax;

import org.jcodec.codecs.h264.H264Const;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.AspectRatio;
import org.jcodec.codecs.h264.io.model.PictureParameterSet;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.codecs.h264.mp4.AvcCBox;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Rational;

/** What all the slices of a stream share. It depends on size and frame rate alone. */
public record ParameterSets(SeqParameterSet sps, PictureParameterSet pps) {
  /** The code of BT.709 as primaries, transfer function and matrix. */
  public static final short BT_709 = 1;

  /** How many frames earlier than its place in decoding order a frame may be shown. */
  public static final int REORDER_DEPTH = 1;

  public static ParameterSets of(int width, int height, Rational rate) {
    return new ParameterSets(sequence(width, height, rate), picture());
  }

  /** The form that an MP4 holds. */
  public AvcCBox toBox() {
    return H264Utils.createAvcC(sps, pps, 4);
  }

  private static SeqParameterSet sequence(int width, int height, Rational rate) {
    int columns = (width + 15) / 16;
    int rows = (height + 15) / 16;
    SeqParameterSet sps = new SeqParameterSet();
    sps.profileIdc = H264Const.PROFILE_HIGH;
    sps.levelIdc = Level.fitting(columns, rows, (double) rate.getNum() / rate.getDen()).idc();
    sps.chromaFormatIdc = ColorSpace.YUV420J;
    sps.picWidthInMbsMinus1 = columns - 1;
    sps.picHeightInMapUnitsMinus1 = rows - 1;
    sps.frameMbsOnlyFlag = true;
    sps.direct8x8InferenceFlag = true;
    sps.numRefFrames = 2;
    sps.log2MaxFrameNumMinus4 = 4;
    sps.log2MaxPicOrderCntLsbMinus4 = 4;
    sps.frameCropRightOffset = (16 * columns - width) / 2;
    sps.frameCropBottomOffset = (16 * rows - height) / 2;
    sps.frameCroppingFlag = sps.frameCropRightOffset + sps.frameCropBottomOffset > 0;
    sps.vuiParams = usability(rate);
    return sps;
  }

  private static PictureParameterSet picture() {
    PictureParameterSet pps = new PictureParameterSet();
    pps.entropyCodingModeFlag = true;
    pps.weightedBipredIdc = 2; // by distance in time, which follows a drift in brightness
    pps.weightedPredFlag = true; // without which JCodec's decoder ignores the line above
    pps.deblockingFilterControlPresentFlag = true;
    return pps;
  }

  private static VUIParameters usability(Rational rate) {
    VUIParameters vui = new VUIParameters();
    vui.aspectRatioInfoPresentFlag = true;
    vui.aspectRatio = AspectRatio.fromValue(1); // square pixels
    vui.videoSignalTypePresentFlag = true;
    vui.videoFormat = 5; // none of the analogue ones
    vui.colourDescriptionPresentFlag = true;
    vui.colourPrimaries = BT_709;
    vui.transferCharacteristics = BT_709;
    vui.matrixCoefficients = BT_709;
    vui.chromaLocInfoPresentFlag = true;
    vui.chromaSampleLocTypeTopField = 1; // at the centre of its four pixels
    vui.chromaSampleLocTypeBottomField = 1;
    vui.timingInfoPresentFlag = true;
    vui.numUnitsInTick = rate.getDen();
    vui.timeScale = 2 * rate.getNum(); // unsigned; a frame lasts two ticks
    vui.fixedFrameRateFlag = true;
    VUIParameters.BitstreamRestriction limits = new VUIParameters.BitstreamRestriction();
    limits.motionVectorsOverPicBoundariesFlag = true;
    limits.log2MaxMvLengthHorizontal = 11;
    limits.log2MaxMvLengthVertical = 11;
    limits.numReorderFrames = REORDER_DEPTH;
    limits.maxDecFrameBuffering = 3;
    vui.bitstreamRestriction = limits;
    return vui;
  }
}
