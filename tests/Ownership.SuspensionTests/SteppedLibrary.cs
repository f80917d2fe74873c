using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Ownership.SuspensionTests;

/// <summary>
/// A copy of the library that calls <see cref="Stepper.Step"/> after whatever another thread could see, and a copy of
/// these tests that uses it.
/// </summary>
internal static class SteppedLibrary
{
    private static readonly Assembly s_tests = Load();

    /// <summary>Calls a static method of the tests' copy.</summary>
    public static void Run(Delegate method, params object[] arguments) =>
        s_tests.ManifestModule.ResolveMethod(method.Method.MetadataToken)
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static Assembly Load()
    {
        using var library = ModuleDefinition.ReadModule(typeof(Shared).Assembly.Location);
        MethodReference step = library.ImportReference(typeof(Stepper).GetMethod(nameof(Stepper.Step)));
        foreach (MethodDefinition method in library.GetTypes().SelectMany(type => type.Methods).Where(m => m.HasBody))
        {
            method.Body.SimplifyMacros();
            ILProcessor code = method.Body.GetILProcessor();
            foreach (Instruction instruction in method.Body.Instructions.Where(i => IsStep(i, library)).ToList())
            {
                code.InsertAfter(instruction, code.Create(OpCodes.Call, step));
            }
        }

        using var image = new MemoryStream();
        library.Write(image);
        image.Position = 0;
        var context = new AssemblyLoadContext(nameof(SteppedLibrary));
        context.LoadFromStream(image);
        return context.LoadFromAssemblyPath(typeof(SteppedLibrary).Assembly.Location);
    }

    // A field's read or write, or a call out of the library, as every atomic operation and lock is.
    private static bool IsStep(Instruction instruction, ModuleDefinition library) => instruction.Operand switch
    {
        FieldReference => instruction.OpCode.Code is Code.Ldfld or Code.Stfld or Code.Ldsfld or Code.Stsfld,
        MethodReference callee => instruction.OpCode.FlowControl == FlowControl.Call &&
            callee.DeclaringType.Scope != library,
        _ => instruction.OpCode.Name.StartsWith("stind", StringComparison.Ordinal),
    };
}
