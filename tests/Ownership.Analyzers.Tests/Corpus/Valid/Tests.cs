// What users' own tests do with handles.
class Cases : Fixture
{
    class ThrowIsRecorded
    {
        static class Record
        {
            public static Exception? Exception(Func<object> code) => null;
        }

        void Run()
        {
            var image = Load();
            image.Dispose();
            Log(Record.Exception(() => image.Clone()));
        }
    }

    class ConstraintIsQualifiedAndLambdaIsCast
    {
        static class NUnit
        {
            public static void That(object code, object constraint) { }

            public static class Throws
            {
                public static object Exception => "";
            }
        }

        void Run()
        {
            var image = Load();
            image.Dispose();
            NUnit.That((Func<Image>)(() => image.Value), NUnit.Throws.Exception);
        }
    }

    class FixtureIsSetUpAndTornDown
    {
        class SetUpAttribute : Attribute { }

        class TearDownAttribute : Attribute { }

        Shared<Image>? _image;

        [SetUp]
        public void Before() => _image = Load();

        [TearDown]
        public void After() => _image!.Dispose();
    }

    class HelperFailsTheTest
    {
        static void GiveUp() => Fail();

        void Run()
        {
            var image = Open();
            if (Check()) Consume(image);
            else GiveUp();
        }
    }

    class TaskIsAssertedToHaveFailed
    {
        static class Assert
        {
            public static void True(bool condition) { }
        }

        void Run()
        {
            var opening = OpenAsync();
            Assert.True(opening.IsCanceled);
        }
    }
}
