/**
 * The encoder's loops over samples: conversion, interpolation and transform. Start with {@link
 * mandelreel.video.h264.pixel.Kernels}. Internal.
 */
@NullMarked
package mandelreel.video.h264.pixel;

import org.jspecify.annotations.NullMarked;
