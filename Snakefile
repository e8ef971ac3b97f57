"""stations/<site>/<antenna>.yaml → build/<site>/<antenna>.json → .md → .docx and .pdf, and a package for each site."""
from radhaz.workflow import steps
from radhaz.workflow.steps.brace_aliases import ALIAS
from radhaz.workflow.snakemake_adapter.rule_inputs import RuleInputs

# `input_files` are the user's files that an output is made from. `rerun_trigger` reruns it when their content changes.
needs = RuleInputs(workflow)
wildcard_constraints:
    doc=r"(?!((.*/)?(package|summary)|.+/forms/(signs|schedule-b))\.[a-z]+$).+", brace="[^/]",
    picture=r"(density|side_view|map|section|photo-\d+)\.(png|jpg)", form=r"schedule-b\.(json|xlsx)|signs\.pdf|site\.kml"
localrules: judge, summarize, bind, fill_in, tabulate, write_index, alias

rule all:  # what is out of date
    input: needs.wanted

rule everything:  # every file, for a rule of your own to depend on
    input: needs.everything

rule compute:
    input: needs.input_files("build/{doc}.json")
    output: "build/{doc}.json"
    params: needs.rerun_trigger("build/{doc}.json")
    run: steps.compute(needs.context, wildcards.doc, output[0])

rule draw:
    input: needs.input_files("build/{doc}.{picture}"), needs.results_first
    output: "build/{doc}.{picture}"
    params: needs.rerun_trigger("build/{doc}.{picture}")
    priority: 1
    run: steps.draw(needs.context, wildcards.doc, wildcards.picture, output[0])

rule render:
    input: "build/{doc}.json", needs.input_files("build/{doc}.md")
    output: "build/{doc}.md"
    params: needs.rerun_trigger("build/{doc}.md")
    priority: 1
    run: steps.render(needs.context, wildcards.doc, input[0], output[0])

rule publish:
    input: "build/{doc}.md", needs.figures, needs.input_files("build/{doc}.pdf")
    output: multiext("build/{doc}", ".docx", ".pdf")
    params: needs.rerun_trigger("build/{doc}.pdf")
    priority: 2  # pandoc and Typst can use a second core while Python renders the next exhibit
    run: steps.publish(needs.context, wildcards.doc, input[0], output)

rule judge:  # the whole station's showing
    input: needs.input_files("build/{site}/summary.json")
    output: "build/{site}/summary.json"
    params: needs.rerun_trigger("build/{site}/summary.json")
    run: steps.write_showing(needs.context, wildcards.site, output[0])

rule summarize:
    input: needs.input_files("build/{site}/summary.pdf"), exhibits=needs.exhibits
    output: multiext("build/{site}/summary", ".md", ".docx", ".pdf")
    params: needs.rerun_trigger("build/{site}/summary.pdf")
    run: steps.summarize(needs.context, wildcards.site, input.exhibits, output)

rule bind:
    input: needs.input_files("build/{site}/package.pdf"), summary=rules.summarize.output, exhibits=needs.exhibits
    output: multiext("build/{site}/package", ".md", ".docx", ".pdf")
    params: needs.rerun_trigger("build/{site}/package.pdf")
    run: steps.bind(needs.context, wildcards.site, input.summary, input.exhibits, output)

rule fill_in:
    input: needs.input_files("build/{site}/forms/{form}"), results=needs.antennas
    output: "build/{site}/forms/{form}"
    params: needs.rerun_trigger("build/{site}/forms/{form}")
    run: steps.fill_in(needs.context, wildcards.site, input.results, output[0])

rule tabulate:
    input: results=needs.results
    output: multiext("build/inventory", ".csv", ".xlsx")
    params: needs.rerun_trigger("build/inventory.csv")
    run: steps.tabulate(needs.context, input.results, output)

rule write_index:
    input: needs.input_files("build/index.html"), needs.linked
    output: "build/index.html"
    params: needs.rerun_trigger("build/index.html")
    run: steps.write_index(needs.context, output[0])

rule alias:  # stands for a file with a brace in its name, which cannot be listed as an input
    input: needs.aliased
    output: touch(ALIAS)
