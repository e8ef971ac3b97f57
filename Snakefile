"""stations/<site>/<antenna>.yaml → build/<site>/<antenna>.json → .md → .docx and .pdf, and a package for each site."""
from radhaz.workflow import steps
from radhaz.workflow.needs import ALIAS, Needs

needs = Needs(workflow)  # `needs.sources`: the user's files that an output is made from, and whether they changed
wildcard_constraints:
    doc=r"(?!((.*/)?(package|summary)|.+/forms/(signs|schedule-b))\.[a-z]+$).+", brace="[^/]",
    picture=r"(density|side_view|map|photo-\d+)\.(png|jpg)", form=r"schedule-b\.(json|xlsx)|signs\.pdf|site\.kml"
localrules: judge, summarize, bind, fill_in, tabulate, alias

rule all:  # what is out of date
    input: needs.wanted

rule everything:  # every file, for a rule of your own to depend on
    input: needs.everything

rule compute:
    input: needs.sources("build/{doc}.json")
    output: "build/{doc}.json"
    run: steps.compute(needs.workshop, wildcards.doc)

rule draw:
    input: needs.sources("build/{doc}.{picture}"), needs.its_turn
    output: "build/{doc}.{picture}"
    priority: 1
    run: steps.draw(needs.workshop, wildcards.doc, wildcards.picture)

rule render:
    input: "build/{doc}.json", needs.sources("build/{doc}.md")
    output: "build/{doc}.md"
    priority: 1
    run: steps.render(needs.workshop, wildcards.doc)

rule publish:
    input: "build/{doc}.md", needs.figures, needs.sources("build/{doc}.pdf")
    output: multiext("build/{doc}", ".docx", ".pdf")
    priority: 2  # pandoc and Typst can use a second core while Python renders the next exhibit
    run: steps.publish(needs.workshop, wildcards.doc)

rule judge:  # the whole station's showing
    input: needs.sources("build/{site}/summary.json")
    output: "build/{site}/summary.json"
    run: steps.judge(needs.workshop, wildcards.site)

rule summarize:
    input: needs.exhibits, needs.sources("build/{site}/summary.pdf")
    output: multiext("build/{site}/summary", ".md", ".docx", ".pdf")
    run: steps.summarize(needs.workshop, wildcards.site)

rule bind:
    input: rules.summarize.output, needs.exhibits, needs.sources("build/{site}/package.pdf")
    output: multiext("build/{site}/package", ".md", ".docx", ".pdf")
    run: steps.bind(needs.workshop, wildcards.site)

rule fill_in:
    input: needs.antennas, needs.sources("build/{site}/forms/{form}")
    output: "build/{site}/forms/{form}"
    run: steps.fill_in(needs.workshop, wildcards.site, wildcards.form)

rule tabulate:
    input: needs.results, needs.sources("build/inventory.csv")
    output: multiext("build/inventory", ".csv", ".xlsx")
    run: steps.tabulate(needs.workshop)

rule alias:  # stands for a file with a brace in its name, which cannot be listed as an input
    input: needs.aliased
    output: touch(ALIAS)
