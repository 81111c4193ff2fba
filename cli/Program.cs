using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using FemLoess.Cli;

// The build asks for invariant globalisation, but a variable in the user's environment can overrule that.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

// mpirun passes for a terminal, but puts what it gets in a log.
if (Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_SIZE") is not null)
    Environment.SetEnvironmentVariable("TERM", "dumb");
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

bool isTerminal = !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
return FemLoessApp.Run(args, new Shell(Console.Out, Console.Error, isTerminal, cancellation.Token));

// The first signal lets the run close its files. A second one ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
