package io.sotto.model;

import io.sotto.core.learning.Progress;

/** Is told how far a run is, and runs each of its computations on plain rows. */
public interface TrainingObserver extends Progress {}
