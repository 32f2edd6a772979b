/** The query gateway. It keeps no state of its own: the accountant holds every run's outcome. */
@NullMarked
package io.sotto.gateway;

import org.jspecify.annotations.NullMarked;
