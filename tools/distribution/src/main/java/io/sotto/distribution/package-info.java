/** Packs a built checkout into the archive that users download. */
@NullMarked
package io.sotto.distribution;

import org.jspecify.annotations.NullMarked;
