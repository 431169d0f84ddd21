package org.acutance.experiment.internal;

import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.acutance.report.internal.Table;

/** One HTML file that needs no other: pictures are embedded, and all text stays text. */
public final class HtmlPage {
  private static final String STYLE =
      """
      body{font:15px/1.5 system-ui,sans-serif;color:#1d2430;background:#fff;max-width:1400px;\
      margin:2rem auto;padding:0 1.5rem}
      h1{font-size:1.6rem;margin:0 0 .3rem;overflow-wrap:anywhere}
      h2{font-size:1.15rem;margin:2rem 0 .4rem;padding-bottom:.2rem;border-bottom:1px solid #dde1e7}
      p{margin:.3rem 0 .8rem;color:#4d5766;overflow-wrap:anywhere}
      .table{overflow-x:auto}
      table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
      th,td{padding:.25rem .6rem;text-align:left;white-space:nowrap}
      th{border-bottom:2px solid #9aa3b0}
      tbody tr:nth-child(even){background:#f3f5f8}
      .number{text-align:right}
      .gallery{display:grid;gap:1rem}
      figure{margin:0}
      img{display:block;max-width:100%}
      figcaption{font-size:14px;padding-top:.3rem;overflow-wrap:anywhere}
      figcaption span{display:block;color:#4d5766}
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** A page with this title and heading. */
  public HtmlPage(String title) {
    this.title = title;
    element("h1", title);
  }

  public HtmlPage heading(String text) {
    return element("h2", text);
  }

  public HtmlPage paragraph(String text) {
    return element("p", text);
  }

  public HtmlPage table(Table table) {
    List<String> numeric = table.columns().stream().filter(table::isNumeric).toList();
    body.append("<div class=\"table\"><table>\n<thead><tr>");
    table.columns().forEach(column -> cell("th", column, numeric.contains(column)));
    body.append("</tr></thead>\n<tbody>\n");
    for (Map<String, ?> row : table.rows()) {
      body.append("<tr>");
      row.forEach((column, value) -> cell("td", Table.display(value), numeric.contains(column)));
      body.append("</tr>\n");
    }
    body.append("</tbody></table></div>\n");
    return this;
  }

  /** A picture at its own size, or the page's width if that is less. */
  public HtmlPage picture(BufferedImage picture, String description) {
    body.append("<img alt=\"")
        .append(escape(description))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(Png.encode(picture)))
        .append("\">\n");
    return this;
  }

  /** Captioned pictures, so many to a row. */
  public HtmlPage gallery(List<Figure> figures, int columns) {
    body.append("<div class=\"gallery\" style=\"grid-template-columns:repeat(")
        .append(columns)
        .append(",minmax(0,max-content))\">\n");
    for (Figure figure : figures) {
      body.append("<figure>");
      picture(figure.picture(), figure.title());
      body.append("<figcaption><b>").append(escape(figure.title())).append("</b>");
      element("span", figure.detail());
      body.append("</figcaption></figure>\n");
    }
    body.append("</div>\n");
    return this;
  }

  public String toHtml() {
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + ("<title>" + escape(title) + "</title>\n")
        + ("<style>\n" + STYLE + "</style>\n</head>\n")
        + ("<body>\n" + body + "</body>\n</html>\n");
  }

  private HtmlPage element(String tag, String text) {
    body.append("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
    return this;
  }

  private void cell(String tag, String text, boolean numeric) {
    body.append(
        "<" + tag + (numeric ? " class=\"number\">" : ">") + escape(text) + "</" + tag + ">");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
