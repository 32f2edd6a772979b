/** Reading what analysts send, and the documents that they get back. */
@NullMarked
package io.sotto.gateway.request;

import org.jspecify.annotations.NullMarked;
