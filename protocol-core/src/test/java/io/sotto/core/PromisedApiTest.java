package io.sotto.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.sotto.core.field.BitVector;
import io.sotto.core.session.Witness;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

public class PromisedApiTest {
    /** Has each kind of leak, beside a member that is properly marked. */
    public interface Leaky extends Witness {
        BitVector result();

        void parameter(List<BitVector[]> nested);

        @Internal
        BitVector marked();
    }

    @Test
    void noPromisedSignatureMentionsAnUnpromisedType() {
        JavaClasses library = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("io.sotto.core");

        assertThat(library.stream().filter(PromisedApiTest::isPromised)).isNotEmpty();
        assertThat(library.stream().flatMap(PromisedApiTest::leaksOf)).isEmpty();
    }

    @Test
    void findsLeaksInSupertypesResultsAndTypeArguments() {
        JavaClass leaky = new ClassFileImporter()
                .importClasses(PromisedApiTest.class, Leaky.class, Witness.class, BitVector.class)
                .get(Leaky.class);

        assertThat(leaksOf(leaky))
                .containsExactlyInAnyOrder("Leaky: Witness", "Leaky.result: BitVector", "Leaky.parameter: BitVector");
    }

    private static Stream<String> leaksOf(JavaClass type) {
        if (!isPromised(type)) {
            return Stream.empty();
        }
        String name = type.getSimpleName();
        Stream<JavaType> supertypes = Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream());
        return Stream.concat(
                supertypes.flatMap(supertype -> unpromised(name, supertype.getAllInvolvedRawTypes())),
                type.getMembers().stream()
                        .filter(PromisedApiTest::isOffered)
                        .flatMap(member -> unpromised(name + "." + member.getName(), member.getAllInvolvedRawTypes())));
    }

    private static Stream<String> unpromised(String place, Set<JavaClass> mentioned) {
        return mentioned.stream()
                .filter(type -> type.getName().startsWith("io.sotto.") && !isPromised(type))
                .map(type -> place + ": " + type.getSimpleName());
    }

    private static boolean isPromised(JavaClass type) {
        return isVisible(type.getModifiers())
                && !type.isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(PromisedApiTest::isPromised).orElse(true);
    }

    private static boolean isOffered(JavaMember member) {
        return isVisible(member.getModifiers()) && !member.isAnnotatedWith(Internal.class);
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }
}
