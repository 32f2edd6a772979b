/** The HTTP routes. META-INF/openapi.yaml describes them. */
@NullMarked
package io.sotto.gateway.http;

import org.jspecify.annotations.NullMarked;
