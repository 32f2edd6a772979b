/** Carries sealed records between the members' inbox topics. A lane picks the partition. */
@NullMarked
package io.sotto.kafka;

import org.jspecify.annotations.NullMarked;
