/** The closing line of a build. */
@NullMarked
package io.sotto.report;

import org.jspecify.annotations.NullMarked;
