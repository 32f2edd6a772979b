/** What a query measures, how much one person can move it, which mechanism releases it, and how it is read back. */
@NullMarked
package io.sotto.query.measure;

import org.jspecify.annotations.NullMarked;
