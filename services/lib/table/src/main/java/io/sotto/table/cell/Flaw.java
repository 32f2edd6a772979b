package io.sotto.table.cell;

/** What a holder is told about a cell or a row that was not taken as it stood. */
public enum Flaw {
    UNREADABLE("not readable as the column's type, so taken as missing"),
    AMBIGUOUS_NUMBER("a point or comma that the 'decimal' setting does not explain, so taken as missing"),
    AMBIGUOUS_DATE("a date that the 'dates' setting does not settle, so taken as missing"),
    AMBIGUOUS_ID(
            "an id that is a whole number only under another 'decimal' setting; if the person also appears with plain digits, they count as two"),
    UNDECLARED_CATEGORY("not a declared category, so taken as missing"),
    RESPELLED("matched to a category by ignoring a final full stop, or the form of digits and punctuation"),
    CLAMPED("outside the declared bounds, so clamped"),
    ROUNDED("more decimals than the column keeps, so rounded"),
    TRUNCATED("text cut to the column's max_length, by default 4,096 characters"),
    LONG_ID("an id longer than the column's max_length, by default 4,096 characters, so taken as missing"),
    BAD_ENCODING("bytes that do not fit the 'encoding' setting; text is kept, other values are taken as missing"),
    STRAY_QUOTE("a stray double quote, taken as text; if cells hold line breaks, set 'multiline: true'"),
    WRONG_WIDTH("left out for having too few or too many cells, as a title or footer has"),
    TOO_LONG("left out for being longer than 4 MiB"),
    REPEATED_HEADER("left out for repeating the header"),
    NO_ID("left out for having no id"),
    OVER_MAX_ROWS("left out because the person has more than max_rows rows"),
    NO_ROWS("the table has no rows");

    private final String explanation;

    Flaw(String explanation) {
        this.explanation = explanation;
    }

    public String explanation() {
        return explanation;
    }
}
