/** Says why a federation is not ready, as one of its members sees it. */
@NullMarked
package io.sotto.cli.doctor;

import org.jspecify.annotations.NullMarked;
