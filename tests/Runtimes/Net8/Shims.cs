using CsCheck;

namespace Ownership.Tests;

/// <summary>Members that the contract uses, and that CsCheck 4 has under another name.</summary>
internal static class Shims
{
    extension(Gen)
    {
        public static Gen<T> OneOf<T>(params T[] constants) => Gen.OneOfConst(constants);
    }
}
