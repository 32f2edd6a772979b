package io.sotto.messaging.post;

import io.sotto.messaging.message.Message;
import java.util.Objects;
import java.util.UUID;

/** A message from a member of the roster, authenticated. */
public final class Letter {
    static final byte[] NO_ATTACHMENT = new byte[0];

    /**
     * The JSON part of a letter.
     *
     * @param conversation shared by a question, its repeats and its replies
     * @param replyLane leads to the replica that asks
     */
    record Body(UUID conversation, boolean reply, int replyLane, Message message) {
        Body {
            Objects.requireNonNull(conversation);
            Objects.requireNonNull(message);
        }
    }

    private final String sender;
    private final Body body;
    private final byte[] attachment;

    Letter(String sender, Body body, byte[] attachment) {
        this.sender = sender;
        this.body = body;
        this.attachment = attachment;
    }

    public String sender() {
        return sender;
    }

    public UUID conversation() {
        return body.conversation();
    }

    public Message message() {
        return body.message();
    }

    public byte[] attachment() {
        return attachment;
    }

    int replyLane() {
        return body.replyLane();
    }

    boolean isReply() {
        return body.reply();
    }
}
