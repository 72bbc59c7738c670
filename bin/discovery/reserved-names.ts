const words = (text: string): string[] => text.trim().split(/\s+/);

/**
 * The names that built-in plugins keep: those that were taken when version 1 of the plugin API came out. Never add to
 * them. Somebody's plugin may have any other name already, so a built-in plugin gives such a name up.
 */
export const RESERVED_NAMES = {
  plugins: words(`
    completion connect copy data-formats describe editor embedded format guard help import large-objects manager
    named-connections named-queries pictures progress protocol query script shell shell-completion trust
  `),
  commands: words(`
    c connect conninfo encoding password copy d dt di dv dm ds dE dP da df do dT dD dC dO dc dn dx dL dy dX dd du dg
    drg drds dp z ddp dA dAc dAf dAo dAp dF dFd dFp dFt dew des deu det dRp dRs l list db dconfig sf sv e edit ef ev p
    print r reset w write s pset a H html C f t T x ? h help copyright import lo_import lo_export lo_list dl lo_unlink
    plugins connections run queries chart plan bind bind_named parse close_prepared startpipeline sendpipeline
    syncpipeline endpipeline flush flushrequest getresults g gx gset gexec gdesc watch crosstabview errverbose timing
    set unset prompt if elif else endif i include ir include_relative echo qecho warn o out q quit restrict unrestrict
    ! cd setenv getenv
  `),
  subcommands: [
    ...words('export describe list import plugins query run completion trust'),
    ...['export', 'import', 'list', 'unlink'].map((verb) => `lo ${verb}`),
    ...['create', 'install', 'link', 'list', 'uninstall', 'update'].map((verb) => `plugins ${verb}`),
  ],
  formats: words(`
    json jsonl markdown spreadsheet aligned wrapped unaligned csv html asciidoc latex latex-longtable troff-ms
  `),
  flags: words(`
    -c --command -f --file -l --list -1 --single-transaction -v --set -X --no-psqlrc -V --version -? --help -d
    --dbname -h --host -p --port -U --username -w --no-password -W --password -u --embedded -a --echo-all -b
    --echo-errors -e --echo-queries -E --echo-hidden -n --no-readline -q --quiet -s --single-step -S --single-line -o
    --output -L --log-file -A --no-align --csv -H --html -x --expanded -t --tuples-only -F --field-separator -R
    --record-separator -z --field-separator-zero -0 --record-separator-zero -T --table-attr -P --pset --variable
  `),
  sources: ['--embedded', '@'],
};
