package io.sotto.cli.audit;

import io.sotto.core.audit.Insider;
import io.sotto.core.audit.Obliviousness;
import java.util.List;

/** A report as one page that loads nothing and runs no script. */
final class HtmlPage {
    private static final String STYLE = """
            body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 920px; }
            body { margin: 2rem auto; padding: 0 1rem; }
            section { border-top: 1px solid #d8dde4; margin-top: 1.5rem; }
            .scrolls { overflow-x: auto; }
            table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; font-size: 14px; }
            th, td { padding: .25rem .5rem; border-bottom: 1px solid #e6e9ee; text-align: right; }
            tr > :first-child, tr > :last-child { text-align: left; }
            tr > :not(:last-child) { white-space: nowrap; }
            .passed { color: #14683a; } .caught { color: #b3261e; }
            h3 span { font-weight: normal; margin-left: .5rem; }
            .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); gap: 1.5rem; }
            figure { margin: 0; } figcaption { font-size: 13px; color: #4a5564; }
            text { font-size: 12px; fill: #4a5564; } circle { fill: #0b62a4; opacity: .45; }
            .grid { stroke: #e6e9ee; } .promise { stroke: #1c2430; stroke-width: 2; stroke-dasharray: 4 2.5; }
            .outsider { fill: #9aa5b3; color: #66717f; } .insider { fill: #0b62a4; color: #0b62a4; }
            .range { fill: #f2c94c; opacity: .3; }
            .dataset, .neighbour { fill: none; stroke: currentColor; stroke-width: 2; }
            .dataset { color: #0b62a4; } .neighbour { color: #c25400; }
            """;

    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Sotto audit</title>
            <style>{}</style>
            <h1>Sotto audit</h1>
            <p><strong>{}</strong><br>{}</p>
            <p>A protocol is <em>oblivious</em> if its output keeps its law while the seeds of any parties but one are
            fixed. The <em>insider</em> is a minority of the parties who use what they saw to tell whether one person
            is in another party's data. A failure is evidence of a fault. A pass is not a proof.</p>
            <div class="scrolls"><table>{}</table></div>
            <h2>What was learnt about one person</h2>
            <figure>{}<figcaption>Lower bounds on epsilon for an <b class="outsider">outsider</b>, who sees only the
            output, and for the <b class="insider">insider</b>. A bar that crosses the dashed line disproves the
            promise. Short bars reflect the number of trials as well as the noise.</figcaption></figure>
            <h2>Each protocol</h2>
            {}
            </html>
            """;

    private static final String SECTION = """
            <section id="{}"><h3>{} <span class="{}">{}</span></h3><p>{}</p><div class="plots">
            <figure>{}<figcaption>Two runs with the same seeds at {}, the most telling of {} sets tried. A slant shows that
            those seeds move the output. Dependence: {}.</figcaption></figure>
            <figure>{}<figcaption>The score <code>{}</code>, as seen by {}, <b class="dataset">without</b> and
            <b class="neighbour">with</b> the person. Guessing in the shaded range was right {} times and wrong {}
            times, in {} trials of each.</figcaption></figure>
            </div></section>
            """;

    private HtmlPage() {}

    static String of(Report report) {
        Markup rows = new Markup().add("<tr>");
        Finding.HEADINGS.forEach(heading -> rows.add("<th scope='col'>{}</th>", heading));
        Markup sections = new Markup();
        for (Finding finding : report.findings()) {
            addRow(rows, finding);
            addSection(sections, finding);
        }
        return new Markup()
                .add(
                        PAGE,
                        new Markup().add(STYLE),
                        report.conclusion(),
                        report.conditions(),
                        rows,
                        Plots.epsilons(report.findings()),
                        sections)
                .toString();
    }

    private static void addRow(Markup rows, Finding finding) {
        List<String> cells = finding.cells();
        rows.add("\n<tr><td><a href=\"#{}\">{}</a></td>", cells.get(0), cells.get(0));
        cells.subList(1, cells.size() - 1).forEach(cell -> rows.add("<td>{}</td>", cell));
        rows.add("<td class='{}'>{}</td>", style(finding), finding.verdict());
    }

    private static void addSection(Markup sections, Finding finding) {
        Obliviousness seeds = finding.audit().obliviousness();
        Insider insider = finding.audit().insider();
        sections.add(
                SECTION,
                finding.subject().name(),
                finding.subject().name(),
                style(finding),
                finding.verdict(),
                finding.subject().description(),
                Plots.likeness(seeds),
                Finding.parties(seeds.fixedParties()),
                seeds.subsets(),
                Finding.twoPlaces(seeds.dependence()),
                Plots.scores(insider.guess()),
                insider.guess().score(),
                Finding.parties(insider.coalition()),
                insider.guess().hits(),
                insider.guess().falseHits(),
                insider.guess().trials());
    }

    private static String style(Finding finding) {
        return finding.audit().passed() ? "passed" : "caught";
    }
}
