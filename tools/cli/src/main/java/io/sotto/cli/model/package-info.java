/** The commands that train a model and apply it. */
@NullMarked
package io.sotto.cli.model;

import org.jspecify.annotations.NullMarked;
