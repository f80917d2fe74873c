using var first = Load();
var second = first.Clone();
await Task.Run(() => Show(first));
Print(second);
second.Dispose();
static void Print(Shared<Image> image) => Console.WriteLine(image.Value.Name);
