package io.sotto.messaging.post;

import io.sotto.messaging.message.Message;

/** A message with its attachment, before it is sent. */
public final class Reply {
    private final Message message;
    private final byte[] attachment;

    public Reply(Message message) {
        this(message, Letter.NO_ATTACHMENT);
    }

    public Reply(Message message, byte[] attachment) {
        this.message = message;
        this.attachment = attachment;
    }

    public Message message() {
        return message;
    }

    public byte[] attachment() {
        return attachment;
    }
}
