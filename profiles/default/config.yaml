# Snakemake reads this by itself, so that a bare `snakemake` works.
cores: all

# Jobs are short: a new process, or an optimal schedule, would cost more than the job.
force-use-threads: true
scheduler: greedy
scheduler-subsample: 32

# All but `input`: a picture has its results as an input only while it is due, and would be drawn twice.
rerun-triggers: [mtime, params, code, software-env]

# radhaz keeps checksums of its own, and a lock that a killed build cannot leave behind.
max-checksum-file-size: "0"
nolock: true
rerun-incomplete: true

# All but `source-cache`, which Snakemake would keep in the home folder, and that may be read-only.
shared-fs-usage: [input-output, persistence, software-deployment, software-deployment-cache, sources, storage-local-copies]
