package io.sotto.dataset;

/** How the costs of a dataset's releases add up. */
public enum Composition {
    BASIC,
    ZCDP
}
