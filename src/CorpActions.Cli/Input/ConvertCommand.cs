using CorpActions.Cli.Output;

namespace CorpActions.Cli.Input;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var command = new Command("convert", "Print the facts that files hold, one message a line.");
        var input = InputFiles.AddTo(command);
        command.SetAction(parsed =>
        {
            var files = input(parsed);
            Terminal.Json(files.Read());
            return files.ExitCode;
        });
        return command;
    }
}
