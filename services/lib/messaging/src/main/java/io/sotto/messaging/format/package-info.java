/** JSON, YAML, digests and files, as every service reads and writes them. */
@NullMarked
package io.sotto.messaging.format;

import org.jspecify.annotations.NullMarked;
