/** What makes a Quarkus application a member of a federation. */
@NullMarked
package io.sotto.runtime;

import org.jspecify.annotations.NullMarked;
