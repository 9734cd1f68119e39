package mandelreel.video.h264;

/**
 * How closely pictures are coded.
 *
 * @param qp that of P pictures, unless the floor asks for less
 * @param floor the luma PSNR, in dB, that every picture reaches
 */
public record Fidelity(int qp, double floor) {}
