//! `cutseq completions` and `cutseq man`, both made from the options' own help.

use std::path::PathBuf;

use anyhow::Result;
use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::output;

#[derive(clap::Args)]
pub struct CompletionsArgs {
    /// The shell to write them for
    shell: Shell,
}

#[derive(clap::Args)]
pub struct ManArgs {
    /// Write a page for each command too, into this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Replace pages that exist
    #[arg(long, requires = "output")]
    force: bool,
}

pub fn completions(args: CompletionsArgs, mut program: Command) -> Result<()> {
    // Into memory first, because the generator panics if it cannot write.
    let mut script = Vec::new();
    let name = program.get_name().to_owned();
    clap_complete::generate(args.shell, &mut program, name, &mut script);
    output::to_stdout(|out| Ok(out.write_all(&script)?))
}

pub fn man(args: ManArgs, program: Command) -> Result<()> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let Some(folder) = args.output else {
        return output::to_stdout(|out| Ok(Man::new(program).render(out)?));
    };
    output::create_folder(&folder)?;
    for command in program.get_subcommands().chain([&program]) {
        let page = Man::new(command.clone());
        output::to_path(
            &folder.join(page.get_filename()),
            args.force,
            |out| Ok(page.render(out)?),
        )?;
    }
    Ok(())
}
