package driftlab.report;

import static driftlab.figure.scene.Xml.escaped;

import driftlab.figure.Drawing;
import driftlab.model.Statement;
import driftlab.report.math.MathLayout;
import driftlab.report.math.MathMl;
import driftlab.report.math.Notation;
import driftlab.support.Prose;
import driftlab.support.Resources;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Builds a self-contained page. It runs no script and fetches nothing. Every text that is given to it is escaped. */
public final class Page {
    private final String title;
    private final String subtitle;
    private final StringBuilder contents = new StringBuilder();
    private final StringBuilder body = new StringBuilder();
    private int sections;

    public Page(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** Starts a section, and lists it at the top. */
    public void section(String heading) {
        contents.append("<a href=\"#s" + ++sections + "\">" + escaped(heading) + "</a>\n");
        body.append("<h2 id=\"s" + sections + "\">" + escaped(heading) + "</h2>\n");
    }

    public void heading(String text) {
        body.append("<h3>" + escaped(text) + "</h3>\n");
    }

    public void paragraph(String text) {
        body.append("<p>" + escaped(text) + "</p>\n");
    }

    /** A list, if there is anything in it. */
    public void list(List<String> items) {
        body.append(items.isEmpty() ? "" : "<ul>\n" + tagged("li", items) + "</ul>\n");
    }

    /** A red box, if there is anything in it. */
    public void failures(String heading, List<String> items) {
        alert("failure", heading, items);
    }

    /** An amber box, if there is anything in it. */
    public void warnings(List<String> items) {
        alert("warning", Prose.count(items.size(), "warning"), items);
        WarningGuide.pointer(items).ifPresent(this::paragraph);
    }

    private void alert(String kind, String heading, List<String> items) {
        if (!items.isEmpty()) {
            body.append("<div class=\"" + kind + "\" role=\"alert\"><strong>" + escaped(heading) + "</strong>\n");
            list(items);
            body.append("</div>\n");
        }
    }

    /** A figure, with links to its files in the folder "figures". */
    public void figure(Drawing drawing) {
        body.append("<figure><div class=\"scroll\">").append(drawing.svg()).append("</div><figcaption>");
        body.append(escaped(drawing.name())).append(": ").append(link("figures/" + drawing.name() + ".svg", "SVG"));
        for (String format : drawing.otherFormats().keySet()) {
            body.append(" ").append(link("figures/" + drawing.name() + "." + format, format.toUpperCase(Locale.ROOT)));
        }
        drawing.notes().forEach(note -> body.append("<br>").append(escaped(note)));
        body.append("</figcaption></figure>\n");
    }

    public void equations(SdeDescription sde) {
        body.append(sde.html());
    }

    /** Named expressions, set as mathematics. */
    public void definitions(List<? extends Statement.Named> lines) {
        Notation math = MathMl.NOTATION;
        body.append("<p class=\"definitions\">");
        for (Statement.Named line : lines) {
            body.append("<math displaystyle=\"true\">"
                    + math.row(new MathLayout(math).name(line.name()), math.sign("="), math.of(line.value()))
                    + "</math>\n");
        }
        body.append("</p>\n");
    }

    public void topics(List<Topic> topics) {
        body.append("<dl>\n");
        for (Topic topic : topics) {
            body.append("<dt>" + escaped(topic.heading()) + "</dt><dd>" + tagged("p", topic.lines()) + "</dd>\n");
        }
        body.append("</dl>\n");
    }

    /** A table that scrolls within its own box, under a header that stays. */
    public void table(List<String> header, List<List<String>> rows) {
        body.append("<div class=\"table\" tabindex=\"0\"><table>\n<thead><tr>" + tagged("th", header)
                + "</tr></thead>\n<tbody>\n");
        for (List<String> row : rows) {
            body.append("<tr>").append(tagged("td", row)).append("</tr>\n");
        }
        body.append("</tbody></table></div>\n");
    }

    /** Links to files beside the page. */
    public void files(List<String> names) {
        body.append("<p class=\"files\">");
        for (String name : names) {
            body.append(link(name, name)).append('\n');
        }
        body.append("</p>\n");
    }

    public void source(String name, String text) {
        body.append("<details open><summary>" + escaped(name) + "</summary><pre tabindex=\"0\">\n" + escaped(text)
                + "</pre></details>\n");
    }

    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """
                + "<title>" + escaped(title) + "</title>\n<style>\n" + Resources.text(Page.class, "page.css")
                + "</style>\n</head>\n<body>\n<header><h1>"
                + escaped(title) + "</h1>\n<p>" + escaped(subtitle) + "</p>\n<nav>" + contents
                + "</nav></header>\n<main>\n"
                + body + "</main>\n</body>\n</html>\n";
    }

    private static String tagged(String tag, List<String> texts) {
        StringBuilder html = new StringBuilder();
        for (String text : texts) {
            html.append('<')
                    .append(tag)
                    .append('>')
                    .append(escaped(text))
                    .append("</")
                    .append(tag)
                    .append('>');
        }
        return html.toString();
    }

    private static String link(String path, String text) {
        StringBuilder address = new StringBuilder();
        for (byte b : path.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "/._-".indexOf(b) >= 0);
            address.append(
                    plain
                            ? Character.toString(b)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits(b));
        }
        return "<a href=\"" + address + "\">" + escaped(text) + "</a>";
    }
}
