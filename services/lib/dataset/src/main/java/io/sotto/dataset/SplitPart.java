package io.sotto.dataset;

/** SQL's SPLIT_PART, without the list of all parts that DuckDB's own builds. */
public final class SplitPart {
    /** Its name in a holder's DuckDB. */
    public static final String FUNCTION = "sotto_part";

    private SplitPart() {}

    /** The separator is not empty. A negative number counts from the end. */
    public static String of(String text, String separator, int number) {
        int wanted = number;
        if (number < 0) {
            wanted += 2;
            for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + separator.length())) {
                wanted++;
            }
        }
        for (int start = 0; wanted > 0; wanted--) {
            int end = text.indexOf(separator, start);
            if (wanted == 1) {
                return text.substring(start, end < 0 ? text.length() : end);
            } else if (end < 0) {
                break;
            }
            start = end + separator.length();
        }
        return "";
    }
}
