/** From a planned request to its outcome. */
@NullMarked
package io.sotto.gateway.run;

import org.jspecify.annotations.NullMarked;
