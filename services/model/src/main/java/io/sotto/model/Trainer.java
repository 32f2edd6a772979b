package io.sotto.model;

import io.sotto.core.session.Session;

/** One party's side of one run, with what it needs of the rows. */
@FunctionalInterface
public interface Trainer {
    TrainedModel train(Session session, TrainingObserver observer);
}
