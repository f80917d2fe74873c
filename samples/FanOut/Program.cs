using FanOut;

return await FanOutCommand.RunAsync(args, Console.Out, Console.Error, isTerminal: !Console.IsErrorRedirected);
