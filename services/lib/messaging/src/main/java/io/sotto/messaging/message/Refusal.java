package io.sotto.messaging.message;

/** Ends a request with a problem. */
public final class Refusal extends RuntimeException {
    private final Problem problem;

    public Refusal(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    public Refusal(int status, String detail) {
        this(Problem.of(status, detail));
    }

    public Problem problem() {
        return problem;
    }
}
